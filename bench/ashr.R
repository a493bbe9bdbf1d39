# Compares every row's posterior with that of ashr, which is given our grid and pseudo-rows and fits its own weights.
# Argument: the output folder of intervals, with every row selected.
folder <- commandArgs(TRUE)[1]
ours <- read.delim(file.path(folder, "results.tsv"))
prior <- jsonlite::fromJSON(file.path(folder, "summary.json"))$mixture
k <- length(prior$weights)
fit <- ashr::ash(ours$beta, ours$standard_error, alpha = prior$error_power,
  g = ashr::normalmix(rep(1 / k, k), prior$means, prior$standard_deviations),
  prior = 1 + c(9, rep(3 / (k - 1), k - 1)))$result
cat(sprintf("  %d components, c = %g. Largest difference from ashr: posterior mean %.2g standard errors, lfsr %.2g\n",
  k, prior$error_power, max(abs(ours$estimate - fit$PosteriorMean) / ours$standard_error), max(abs(ours$lfsr - fit$lfsr))))

# How well the top 100 effects on BMI in one half of UK Biobank predict those in the other half.
# Arguments: the table of both halves, then the results of intervals on its first and second half.
files <- commandArgs(TRUE)
halves <- read.delim(files[1], row.names = 1)
for (k in 1:2) {
  top <- read.delim(files[k + 1])
  other <- halves[top$id, paste0(c("beta.", "se."), c("outcome", "exposure")[k])]
  gain <- (top$beta - other[[1]])^2 - (top$estimate - other[[1]])^2
  cat(sprintf("  half %d: mean squared difference x 1e6: raw %.1f, shrunken %.1f (gain %.1f, se %.1f), noise of the other half %.1f\n",
    k, 1e6 * mean((top$beta - other[[1]])^2), 1e6 * mean((top$estimate - other[[1]])^2),
    1e6 * mean(gain), 1e6 * sd(gain) / sqrt(nrow(top)), 1e6 * mean(other[[2]]^2)))
  kept <- function(x) sum(other[[1]] * sign(x)) / sum(abs(x))
  cat(sprintf("          the other half's size over ours: raw %.3f, shrunken %.3f\n", kept(top$beta), kept(top$estimate)))
}

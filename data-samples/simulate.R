# Writes simulated.bed, .bim, .fam, simulated_samples.tsv and simulated_signals.tsv.
set.seed(1)
n <- 600
p <- 3000
ids <- sprintf("p%03d", 1:n)
variants <- sprintf("v%04d", 1:p)

# Unlinked variants, so that the causal ones are the only true signals.
counts <- sapply(runif(p, 0.05, 0.5), function(frequency) rbinom(n, 2, frequency))
age <- round(rnorm(n, 50, 10))
site <- sample(c("north", "south", "west"), n, replace = TRUE)

# Five strong and twenty weak effects, in standard deviations of the genotype.
causal <- sort(sample(p, 25))
effect <- sample(c(rep(0.45, 5), rep(0.22, 20))) * sample(c(-1, 1), 25, replace = TRUE) /
  apply(counts[, causal], 2, sd)
height <- 170 + drop(counts[, causal] %*% effect) - 0.03 * age + 0.5 * (site == "north") + rnorm(n, 0, 0.7)
counts[runif(n * p) < 0.01] <- NA

codes <- ifelse(is.na(counts), 1, c(3, 2, 0)[counts + 1])
writeBin(as.raw(c(0x6c, 0x1b, 0x01, colSums(matrix(codes, 4) * 4^(0:3)))), "simulated.bed")
save <- function(x, file, header) {
  write.table(x, file, sep = "\t", quote = FALSE, row.names = FALSE, col.names = header)
}
save(data.frame(rep(1:6, each = p / 6), variants, 0, 20011L * seq_len(p / 6), "A", "G"), "simulated.bim", FALSE)
save(data.frame(ids, ids, 0, 0, 0, -9), "simulated.fam", FALSE)
save(data.frame(IID = ids, height = round(height, 3), age, site), "simulated_samples.tsv", TRUE)
save(data.frame(id = variants[causal], effect = round(effect, 4)), "simulated_signals.tsv", TRUE)

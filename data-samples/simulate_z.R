# Writes traits_z.tsv: z-scores of six traits at 8,000 unlinked variants.
set.seed(2)
n <- 8000
traits <- c("hdl", "ldl", "triglycerides", "glucose", "bmi", "pressure")

# Overlapping samples correlate the traits' noise.
noise <- matrix(rnorm(n * 6), n) %*% chol(0.25 + 0.75 * diag(6))

# 400 signals, named hit..., share one pattern across the traits.
signal <- seq_len(n) %in% sample(n, 400)
pattern <- c(-0.5, 0.2, 0.6, 0.4, 0.4, 0)
z <- noise + outer(signal * rnorm(n, 0, 2), pattern)

colnames(z) <- traits
id <- sprintf("%s%04d", ifelse(signal, "hit", "null"), seq_len(n))
write.table(data.frame(id, round(z, 3)), "traits_z.tsv", sep = "\t", quote = FALSE, row.names = FALSE)

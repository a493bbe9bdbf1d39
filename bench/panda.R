# Solves some points of the PANDA path that PandaBenchmark wrote, with ECOS, and compares.
suppressMessages({library(ECOSolveR); library(Matrix)})
x <- t(as.matrix(read.table("features.txt")))
path <- read.table("path.txt", col.names = c("a", "objective"))
ours <- scan("seconds.txt", quiet = TRUE)
n <- nrow(x); p <- ncol(x); second <- seq_len(n) %% 2 == 0
d <- colMeans(x[second, ]) - colMeans(x[!second, ])
z <- rbind(scale(x[second, ], scale = FALSE), scale(x[!second, ], scale = FALSE)) / sqrt(n)
s <- crossprod(z); one <- diag(p); none <- matrix(0, p, p)

# The variables are b, a bound on each |b|, tau, and a bound on tau squared.
solve_at <- function(a) {
  g <- rbind(cbind(one, -one, 0, 0), cbind(-one, -one, 0, 0), cbind(s, none, -a, 0), cbind(-s, none, -a, 0),
    c(rep(0, 2 * p), -1, 0), cbind(-z, matrix(0, n, p + 2)),
    cbind(matrix(0, 3, 2 * p), c(0, -2, 0), c(-1, 0, -1)))
  g <- as(Matrix(g, sparse = TRUE), "generalMatrix")
  h <- c(rep(0, 2 * p), a + d, a - d, rep(0, n + 1), 1, 0, -1)
  cones <- list(l = as.integer(4 * p), q = as.integer(c(n + 1, 3)), e = 0L)
  time <- system.time(fit <- ECOS_csolve(c(rep(0, p), rep(1, p), 0, 20), g, h, cones))
  c(time[["elapsed"]], fit$summary[["pcost"]])
}

chosen <- round(seq(1, nrow(path), length.out = 6))
peer <- sapply(path$a[chosen], solve_at)
gap <- max(abs(peer[2, ] - path$objective[chosen]) / pmax(1, path$objective[chosen]))
whole <- mean(peer[1, ]) * nrow(path)
cat(sprintf("  ECOS: %.1f s a value on %d of %d values, so %.0f s; objectives differ by %.0e\n",
  mean(peer[1, ]), length(chosen), nrow(path), whole, gap))
cat(sprintf("  Sparsift, all values: median %.3f s (ratio %.0f); first in its JVM %.3f s (ratio %.0f)\n",
  median(ours), whole / median(ours), ours[1], whole / ours[1]))
stopifnot(gap < 1e-6)

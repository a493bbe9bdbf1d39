# Turns the outputs of bench/studies into one page of tables for each paper.
# Usage: Rscript reproduction.R OUTPUTS PAGES
folders <- commandArgs(TRUE)
papers <- c(dcoe = "DCOE", bonus = "BONuS", lass = "LASS", panda = "PANDA", fcr = "Intervals after selection")
# Studies that share a simulation, and have no references to tell their own metric.
own_metric <- c("panda-figure1" = "risk", "panda-figure2" = "l2-error", "panda-table4" = "seconds")

# As unlikely, by Welch's t-test, as three standard errors are for a normal variable.
differs <- function(x) !is.na(x$reference_p) & x$reference_p < 2 * pnorm(-3)

cell_text <- function(x) {
  digits <- pmin(5, pmax(0, 1 - floor(log10(ifelse(is.na(x$mc_se) | x$mc_se < 1e-9, 1e-3, x$mc_se)))))
  text <- sprintf("%.*f ± %.*f", digits, x$mean, digits, x$mc_se)
  text[is.na(x$mean)] <- "none"
  text <- paste0(text, ifelse(is.na(x$reference), "", sprintf(" [%s]", formatC(x$reference, format = "fg", digits = 5, width = 1))),
    ifelse(x$failures > 0, sprintf(" (%d failed)", x$failures), ""))
  ifelse(differs(x), paste0("**", text, "**"), text)
}

line <- function(cells) paste0("| ", apply(cells, 1, paste, collapse = " | "), " |")

section <- function(name) {
  x <- read.delim(file.path(folders[1], name, "results.tsv"), check.names = FALSE)
  title <- sub('.*: "[^,]*, (.*)",$', "\\1", grep('^  "title"', readLines(file.path(folders[1], name, "summary.json")), value = TRUE))
  compared <- !is.na(x$reference_z)
  facts <- sprintf("`%s.conf`, %d replicates.", name, max(x$replicates + x$failures))
  if (any(compared)) facts <- sprintf("%s %d of %d references matched.", facts, sum(compared & !differs(x)), sum(compared))
  if (name %in% names(own_metric)) x <- x[x$metric == own_metric[name], ]
  if (startsWith(name, "panda") && any(compared)) x <- x[x$metric %in% x$metric[compared], ]
  x$cell <- cell_text(x)

  parameters <- setdiff(names(x)[2:(match("method", names(x)) - 1)], "redraw")
  option <- grepl(" ", x$method)
  # An option that varies becomes a column of the table, named for it.
  if (any(option)) {
    key <- sub(".* (.*)=.*", "\\1", x$method[option][1])
    if (key %in% parameters) key <- paste("assumed", key)
    x[[key]] <- ifelse(option, sub(".*=", "", x$method), NA)
    x$method <- sub(" .*", "", x$method)
    parameters <- c(parameters, key)
  }
  labels <- x[Filter(function(key) length(unique(x[[key]])) > 1, c(parameters, "metric"))]
  labels[] <- lapply(labels, function(column) ifelse(is.na(column), "", as.character(column)))
  row <- do.call(paste, labels)
  cells <- tapply(x$cell, list(factor(row, unique(row)), factor(x$method, unique(x$method))), c, default = "")
  header <- c(names(labels), colnames(cells))
  c("", paste("##", title), "", facts, "", line(t(header)), paste0("|", strrep("---|", length(header))),
    line(cbind(as.matrix(labels[!duplicated(row), , drop = FALSE]), cells)))
}

dir.create(folders[2], showWarnings = FALSE)
for (paper in names(papers)) {
  names <- list.files(folders[1], paste0("^", paper, "-[a-z0-9]+$"))
  names <- names[order(grepl("figure", names), as.numeric(gsub("\\D", "", names)))]
  writeLines(c(paste("#", papers[paper], "reproduced"), "",
    "Written by `bench/studies`. A cell is the mean ± its standard error, with the reference in brackets. It is bold",
    "if the two differ beyond their errors. [Reproduction](../reproduction.md) explains those.",
    unlist(lapply(names, section))), file.path(folders[2], paste0(paper, ".md")), useBytes = TRUE)
}

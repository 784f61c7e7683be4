# Argument: the length of each series. Fits them in turn, skew-t, and prints how many gave estimates.
if (!requireNamespace("fGarch", quietly = TRUE)) quit(status = 3)
suppressMessages(library(fGarch))
book <- matrix(scan(file("stdin"), quiet = TRUE), nrow = as.integer(commandArgs(trailingOnly = TRUE)[1]))
fitted <- apply(book, 2, function(returns) {
  fit <- try(suppressWarnings(
    garchFit(~ garch(1, 1), returns, cond.dist = "sstd", include.mean = FALSE, trace = FALSE)
  ), silent = TRUE)
  !inherits(fit, "try-error")
})
cat("result", sum(fitted), "\n")

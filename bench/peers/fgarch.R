# Arguments: the law, how many timed fits follow a first, untimed one, and optionally aparch.
# Prints their median time in ms, the log-likelihood and the estimates.
if (!requireNamespace("fGarch", quietly = TRUE)) quit(status = 3)
suppressMessages(library(fGarch))
arguments <- commandArgs(trailingOnly = TRUE)
returns <- scan(file("stdin"), quiet = TRUE)
model <- if (is.na(arguments[3])) ~ garch(1, 1) else ~ aparch(1, 1)
fit <- function() {
  suppressWarnings(garchFit(model, returns, cond.dist = arguments[1], include.mean = FALSE, trace = FALSE))
}
first <- fit()
times <- vapply(seq_len(as.integer(arguments[2])), function(run) {
  started <- Sys.time()
  fit()
  1000 * as.numeric(Sys.time() - started, units = "secs")
}, 0)
cat("result", median(times), sprintf("%.10g", c(-first@fit$llh, coef(first))), "\n")

# Argument: how many timed batches of 20 fits. Prints the median time of a fit in ms, and the estimates.
if (!suppressMessages(requireNamespace("tseries", quietly = TRUE))) quit(status = 3)
returns <- scan(file("stdin"), quiet = TRUE)
fit <- function() tseries::garch(returns, trace = FALSE)
first <- fit()
times <- vapply(seq_len(as.integer(commandArgs(trailingOnly = TRUE)[1])), function(run) {
  started <- Sys.time()
  for (each in 1:20) fit()
  1000 * as.numeric(Sys.time() - started, units = "secs") / 20
}, 0)
cat("result", median(times), sprintf("%.10g", coef(first)), "\n")

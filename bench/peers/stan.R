# Argument: the model's file. Runs NUTS, 4 chains of 2,000 in turn, and prints the time in ms without
# the compiling, then the draws of omega, alpha, beta, nu and xi row by row.
if (!suppressMessages(requireNamespace("rstan", quietly = TRUE))) quit(status = 3)
returns <- scan(file("stdin"), quiet = TRUE)
# Debian's BH package has no headers of its own, and leaves them to libboost-dev.
if (!nzchar(system.file("include", "boost", package = "BH"))) rstan::rstan_options(boost_lib = "/usr/include")
model <- rstan::stan_model(commandArgs(trailingOnly = TRUE)[1])
started <- Sys.time()
fit <- rstan::sampling(model, list(T = length(returns), y = returns), chains = 4, iter = 2000, cores = 1, seed = 1, refresh = 0)
elapsed <- 1000 * as.numeric(Sys.time() - started, units = "secs")
cat("\nresult", elapsed, t(as.matrix(fit, pars = c("omega", "alpha", "beta", "nu", "xi"))), "\n")

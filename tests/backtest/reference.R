# Works out reference.json with R's own routines: Rscript tests/backtest/reference.R > tests/backtest/reference.json
set.seed(11)
count <- 700
y <- numeric(count)
h <- 1
for (t in 1:count) {
  y[t] <- round(sqrt(h) * rt(1, 5) * sqrt(3 / 5), 3)
  h <- 0.04 + (0.02 + 0.22 * (y[t] < 0)) * y[t]^2 + 0.84 * h
}

test <- function(statistic, df) list(statistic = unname(statistic), p = unname(pchisq(statistic, df, lower.tail = FALSE)))
box <- function(x) with(Box.test(x, 10, "Ljung-Box"), list(statistic = unname(statistic), p = p.value))
lagrange <- function(model) test(nobs(model) * summary(model)$r.squared, model$rank - 1)

lags <- embed(y^2, 6)
# Shocks whose size differs from the residuals', as under a moving volatility.
before <- (y * (1 + (1:count) %% 7))[-count]
diagnostics <- list(
  "ljung-box" = box(y),
  "ljung-box-squares" = box(y^2),
  "arch-lm" = lagrange(lm(lags[, 1] ~ lags[, -1])),
  "sign-bias" = lagrange(lm(y[-1]^2 ~ I(before < 0) + I(before * (before < 0)) + I(before * (before >= 0))))
)

start <- 300
tested <- (start + 1):count
initial <- mean(y[1:start]^2)
sigma <- sqrt(c(initial, stats::filter(0.06 * y^2, 0.94, "recursive", init = initial)))[tested]
past <- lapply(tested, function(t) y[(t - 250):(t - 1)])
actual <- y[tested]

level_result <- function(level) {
  tail <- 1 - level
  hit <- as.numeric(actual < qnorm(tail) * sigma)
  n <- length(hit)
  kupiec <- 2 * (dbinom(sum(hit), n, mean(hit), log = TRUE) - dbinom(sum(hit), n, tail, log = TRUE))
  # The independence test is the deviance that yesterday's exception explains in a logistic regression.
  chain <- glm(hit[-1] ~ hit[-n], family = binomial, control = list(epsilon = 1e-14, maxit = 100))
  independence <- chain$null.deviance - chain$deviance
  depth <- function(u) (tail - u) * (u <= tail) / tail
  moment <- function(power) integrate(function(u) depth(u)^power, 0, tail)$value
  z <- sqrt(n) * (mean(depth(pnorm(actual / sigma))) - moment(1)) / sqrt(moment(2) - moment(1)^2)
  list(
    level = level, exceptions = sum(hit), kupiec = test(kupiec, 1), independence = test(independence, 1),
    conditionalCoverage = test(kupiec + independence, 2), expectedShortfall = list(statistic = z, p = 2 * pnorm(-abs(z)))
  )
}

levels <- c(0.95, 0.975, 0.99)
last <- length(tested)
ewma_risk <- function(level) {
  es <- -integrate(function(p) qnorm(p, 0, sigma[last]), 0, 1 - level, rel.tol = 1e-10)$value / (1 - level)
  list(level = level, var = -qnorm(1 - level, 0, sigma[last]), es = es)
}
historical_risk <- function(level) {
  # Four copies of the window make every tail a whole number of values.
  worst <- sort(rep(past[[last]], 4))[1:round(1000 * (1 - level))]
  list(level = level, var = -unname(quantile(past[[last]], 1 - level, type = 6)), es = -mean(worst))
}
qlike <- function(variance) mean(log(variance) + actual^2 / variance)
zone_limits <- function(days, tail) {
  cumulative <- pbinom(0:days, days, tail)
  list(days = days, tailProbability = tail, yellow = which(cumulative >= 0.95)[1] - 1, red = which(cumulative >= 0.9999)[1] - 1)
}

cat(jsonlite::toJSON(auto_unbox = TRUE, digits = 12, list(
  returns = y, start = start, diagnostics = diagnostics,
  ewma = list(
    levels = lapply(levels, level_result), lastRisk = lapply(levels, ewma_risk),
    scores = list(qlike = qlike(sigma^2), logScore = mean(dnorm(actual, 0, sigma, log = TRUE)))
  ),
  historical = list(
    exceptions = sapply(levels, function(level) sum(actual < sapply(past, quantile, 1 - level, type = 6))),
    lastRisk = lapply(levels, historical_risk), qlike = qlike(sapply(past, function(window) mean(window^2)))
  ),
  zones = Map(zone_limits, c(250, 250, 1000, 4101), c(0.01, 0.025, 0.05, 0.01))
)))

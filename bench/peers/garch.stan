// GARCH(1,1) with standardised Fernandez-Steel skew-t shocks, a zero mean and the weak prior.
data {
  int<lower=1> T;
  vector[T] y;
}
transformed data {
  vector[T] squares = square(y);
  real v = mean(squares);
}
parameters {
  real<lower=0> omega;
  real<lower=0, upper=1> persistence;
  real<lower=0, upper=1> share;
  real<lower=0> excess;
  real<lower=0> xi;
}
transformed parameters {
  real alpha = persistence * share;
  real beta = persistence * (1 - share);
  real nu = excess + 2;
}
model {
  vector[T] h;
  vector[T] u;
  real peak = lgamma((nu + 1) / 2) - lgamma(nu / 2) - 0.5 * log(pi() * excess);
  real shift = 2 * exp(peak) * excess / (nu - 1) * (xi - 1 / xi);
  real spread = sqrt(square(xi) + inv_square(xi) - 1 - square(shift));
  real inverse_xi = 1 / xi;
  h[1] = omega + persistence * v;
  for (t in 2:T) h[t] = omega + alpha * squares[t - 1] + beta * h[t - 1];
  u = spread * (y ./ sqrt(h)) + shift;
  for (t in 1:T) u[t] = u[t] * (u[t] < 0 ? xi : inverse_xi);
  target += T * (peak + log(2 * spread / (xi + inverse_xi))) - 0.5 * sum(log(h))
            - 0.5 * (nu + 1) * sum(log1p(square(u) / excess));
  omega ~ lognormal(log(v) - 3.5, 2);
  excess ~ gamma(2, 0.1);
  xi ~ lognormal(0, 0.5);
}

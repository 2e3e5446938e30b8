# The known answers of `durations selftest` for covariates and for a continuous outcome, from R's
# glm and lm. Both trials are synthetic, and are written out in src/cli/known_answers.c.
powers <- c(-2, -1, -0.5, 0, 0.5, 1, 2, 3)
term <- function(x, p) if (p == 0) log(x) else x^p
basis <- function(x, p) cbind(term(x, p[1]), if (p[1] == p[2]) term(x, p[1]) * log(x) else term(x, p[2]))
pairs <- asplit(subset(expand.grid(a = powers, b = powers), a <= b), 1)

# `fit` takes the two columns; `rows` gives the model matrix with every patient at one duration.
show <- function(x, fit, rows, link, weights, quantile, level) {
  fits <- lapply(pairs, function(p) fit(basis(x, p)))
  best <- which.max(sapply(fits, logLik))
  model <- fits[[best]]
  at <- function(d) {
    design <- rows(basis(rep(d, length(x)), pairs[[best]]))
    eta <- drop(design %*% coef(model))
    c(weighted.mean(link$linkinv(eta), weights), colSums(design * link$mu.eta(eta) * weights) / sum(weights))
  }
  contrast <- at(level) - at(max(x))
  error <- sqrt(drop(contrast[-1] %*% vcov(model) %*% contrast[-1]))
  print(c(pairs[[best]], response = at(level)[[1]], contrast = contrast[[1]],
          lower = contrast[[1]] - quantile * error), digits = 9)
}

sites <- data.frame(duration = rep(c(4, 6, 8, 10, 12), 2), site = rep(c("north", "south"), each = 5),
                    n = c(90, 70, 80, 60, 100, 50, 80, 70, 90, 40),
                    events = c(63, 59, 73, 56, 94, 26, 58, 56, 76, 34))
with(sites, show(duration, function(b) glm(cbind(events, n - events) ~ b + site, binomial, epsilon = 1e-13),
                 function(b) cbind(1, b, site == "south"), binomial(), n, qnorm(0.975), 8))

scores <- data.frame(duration = rep(c(2, 4, 6, 8, 10), each = 3),
                     score = c(41, 45, 38, 55, 52, 58, 60, 63, 57, 62, 66, 61, 65, 62, 64))
with(scores, show(duration, function(b) lm(score ~ b), function(b) cbind(1, b), gaussian(),
                  rep(1, 15), qt(0.975, 12), 6))

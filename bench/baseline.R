# The quickest plain R for one bootstrap replicate: resample the arms' counts, and fit the 36
# two-term fractional polynomials with glm.fit on designs built beforehand.
# Usage: Rscript baseline.R REPLICATES. Prints the CPU seconds for each replicate.
replicates <- as.integer(commandArgs(trailingOnly = TRUE)[1])
arms <- seq(8, 20, 2)
powers <- c(-2, -1, -0.5, 0, 0.5, 1, 2, 3)

term <- function(p) if (p == 0) log(arms) else arms^p
designs <- list()
for (p in powers) for (q in powers[powers >= p]) {
  second <- if (p == q) term(p) * log(arms) else term(q)
  designs[[length(designs) + 1]] <- cbind(1, term(p), second)
}

set.seed(1)
rate <- plogis(qlogis(0.7) + (qlogis(0.95) - qlogis(0.7)) * (arms - 8) / 12)
cells <- rmultinom(1, 500, c(rate, 1 - rate))
logistic <- binomial()

replicate_once <- function() {
  drawn <- rmultinom(1, 500, cells)
  n <- drawn[1:7] + drawn[8:14]
  deviances <- vapply(designs, function(x) {
    glm.fit(x, drawn[1:7] / n, weights = n, family = logistic)$deviance
  }, 0)
  which.min(deviances)
}

for (i in 1:10) suppressWarnings(replicate_once()) # lets R compile the function
spent <- system.time(suppressWarnings(for (i in seq_len(replicates)) replicate_once()))
cat((spent[["user.self"]] + spent[["sys.self"]]) / replicates, "\n")

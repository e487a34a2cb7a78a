#!/usr/bin/env Rscript
# Writes fixtures/statistics-reference.json: a synthetic study, and what geomorph, RRPP, MASS and base R make of it.
options(rgl.useNULL = TRUE)
suppressMessages({library(geomorph); library(RRPP); library(MASS); library(jsonlite)})
set.seed(8)
n <- 48
table <- data.frame(animal = factor(sprintf("a%02d", rep(1:16, each = 3))), group = factor(rep(rep(c("p", "q", "r"), c(4, 5, 7)), each = 3)),
                    sex = factor(rep(rep(c("f", "m"), 8), each = 3)), age = round(rep(1:3, 16) + runif(n), 2))
base <- rbind(c(-2, 0, 0), c(2, 0, 0), c(-1, 2, 1), c(1, 2, 1), c(-1.5, -1, 2), c(1.5, -1, 2), c(0, 3, -1), c(0, -2, 0))
noise <- function(count, sd) array(rnorm(24 * count, sd = sd), c(8, 3, count))
own <- noise(16, 0.03); byGroup <- noise(3, 0.025); growth <- noise(1, 0.012)[, , 1]
raw <- noise(n, 0.05)
for (i in 1:n) raw[, , i] <- round((base + raw[, , i] + own[, , table$animal[i]] + byGroup[, , table$group[i]] + growth * table$age[i]) *
                                     (5 + table$age[i] + runif(1)), 3)
gpa <- function(shapes) gpagen(shapes, print.progress = FALSE, max.iter = 100, tol = 1e-12)
aligned <- gpa(raw)
Y <- two.d.array(aligned$coords)
data <- rrpp.data.frame(Y = Y, logSize = log(aligned$Csize), animal = table$animal, group = table$group, sex = table$sex, age = table$age)
fit <- function(model, ...) lm.rrpp(as.formula(paste("Y ~", model)), data = data, iter = 4999, print.progress = FALSE, ...)
rows <- function(t) list(name = rownames(t), df = t$Df, ss = t$SS, f = t$F, z = t$Z, p = t[[ncol(t)]])
models <- c("logSize + group * sex", "age * group", "group / animal", "sex + age:group")
pairs <- function(fit, null) {
  t <- summary(pairwise(fit, null, groups = table$group, print.progress = FALSE))$summary.table
  list(distance = t$d, upperLimit = t[[2]], z = t$Z, p = t[[4]])
}
spread <- morphol.disparity(Y ~ group, groups = table$group, data = data, iter = 4999, print.progress = FALSE)
blocks <- two.b.pls(gpa(raw[1:4, , ])$coords, gpa(raw[5:8, , ])$coords, iter = 4999, print.progress = FALSE)
scores <- prcomp(Y)$x
posterior <- t(sapply(1:n, function(i) {
  space <- prcomp(Y[-i, ])
  predict(lda(space$x[, 1:6], table$group[-i]), predict(space, Y[i, , drop = FALSE])[, 1:6, drop = FALSE])$posterior
}))
# Left to itself, bilat.symmetry projects the shapes to the tangent space twice.
symmetry <- bilat.symmetry(gpagen(raw, Proj = FALSE, print.progress = FALSE), ind = table$animal, replicate = rep(1:3, 16), object.sym = TRUE, land.pairs = rbind(1:2, 3:4, 5:6),
                           iter = 9, print.progress = FALSE)
matching <- bilat.symmetry(raw, ind = rep(1:12, each = 4), side = rep(1:2, 24), replicate = rep(c(1, 1, 2, 2), 12), iter = 9, print.progress = FALSE)
skewed <- lapply(c(2, 6, 30), function(df) signif(c(rchisq(1, df) / df + 1, rchisq(99, df) / df), 4))

write_json(list(
  coordinates = unname(two.d.array(raw)), table = table, variance = unname(apply(scores, 2, var))[1:17],
  anova = setNames(lapply(models, function(model) rows(anova(fit(model))$table)), models),
  within = rows(anova(fit("animal + age", block = table$animal))$table),
  pairwise = pairs(fit("logSize + group"), fit("logSize")),
  disparity = list(variance = unname(spread$Procrustes.var), p = spread$PV.dist.Pval[lower.tri(diag(3))]),
  regressionScores = c(plot(fit("logSize"), type = "regression", predictor = data$logSize, reg.type = "RegScore")$RegScore),
  pls = list(singularValues = blocks$svd$d[1:5], r = c(blocks$r.pls), p = blocks$P.value, z = blocks$Z),
  canonicalCorrelations = cancor(Y %*% prcomp(Y)$rotation[, 1:17], cbind(table$age, table$sex == "f"))$cor,
  canonicalScores = unname(predict(lda(scores[, 1:6], table$group))$x), posterior = unname(posterior),
  objectSymmetry = rows(symmetry$shape.anova)[1:4], matchingSymmetry = rows(matching$shape.anova)[1:4],
  effectSizes = lapply(skewed, function(values) list(values = values, z = RRPP:::effect.size(values)))
), "fixtures/statistics-reference.json", digits = I(10), auto_unbox = TRUE, dataframe = "columns", na = "null")
unlink("Rplots.pdf")

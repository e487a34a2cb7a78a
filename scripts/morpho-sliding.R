# Runs Morpho on a case that scripts/morpho-sliding.mjs hands over, and prints its last specimen as JSON.
options(rgl.useNULL = TRUE)
suppressWarnings(suppressMessages({library(Morpho); library(Rvcg); library(jsonlite)}))
given <- fromJSON(file("stdin"), simplifyVector = FALSE)
study <- simplify2array(lapply(given$shapes, function(x) matrix(unlist(x), ncol = 3, byrow = TRUE)))
meshes <- lapply(given$meshes, function(mesh) vcgUpdateNormals(structure(class = "mesh3d",
  list(vb = rbind(matrix(unlist(mesh$positions), 3), 1), it = matrix(unlist(mesh$triangles), 3) + 1))))
curves <- lapply(given$curves, function(curve) unlist(curve) + 1)
surface <- unlist(given$surface) + 1
sliding <- c(unlist(lapply(curves, function(curve) curve[-c(1, length(curve))])), surface)
last <- dim(study)[3]

invisible(capture.output(suppressMessages(slid <- eval(parse(text = given$call)))))
cat(toJSON(as.vector(t(if (is.list(slid)) slid$dataslide[, , last] else slid)), digits = 5))

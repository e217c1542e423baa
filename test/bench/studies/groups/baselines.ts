import { numbersFromR } from '../../../support/run-r';

// What an analyst would run in R. Each script reads the data frame `d`, and `given`: K or NULL.

const READING = `
  set.seed(1)
  d <- read.csv(path, na.strings = c("", "?", "NA"), stringsAsFactors = TRUE, check.names = FALSE)
  for (name in categorical) d[[name]] <- factor(d[[name]])
  filled <- function(x, centre) apply(x, 2, function(v) replace(v, is.na(v), centre(v, na.rm = TRUE)))
  varying <- function(x) x[, which(apply(x, 2, sd) > 0), drop = FALSE]`;

/** On z-scores, with a column for each category and the mean in each gap. K is by silhouette. */
const K_MEANS = `
  coded <- function(v) if (is.factor(v)) outer(as.integer(v), seq_len(nlevels(v)), "==") + 0 else as.numeric(v)
  x <- scale(varying(filled(do.call(cbind, unname(lapply(d, coded))), mean)))
  ks <- unique(pmin(if (is.null(given)) 2:8 else given, nrow(unique(x))))
  fits <- lapply(ks, function(k) kmeans(x, k, nstart = 25, iter.max = 50)$cluster)
  best <- 1
  if (length(ks) > 1) {
    # Distances grow with the square of the rows.
    rows <- sample(nrow(x), min(nrow(x), 2000)); distances <- dist(x[rows, ])
    best <- which.max(sapply(fits, function(fit) mean(cluster::silhouette(fit[rows], distances)[, 3])))
  }
  cat(ks[best], fits[[best]])`;

/**
 * On z-scores of the numbers and two-level columns, with the median in each gap. Left alone it can
 * take hours, so it is capped: no model whose M-step iterates, 100 rounds of EM, a start from 500
 * rows, and beyond 30 columns only diagonal covariances and a start by Ward's method.
 */
const MCLUST = `
  suppressMessages(library(mclust))
  x <- sapply(d[sapply(d, function(v) !is.factor(v) || nlevels(v) == 2)], as.numeric)
  x <- scale(varying(filled(x, median)))
  wide <- ncol(x) > 30
  models <- if (ncol(x) == 1) c("E", "V") else c("EII", "VII", "EEI", "EVI", "VVI", if (!wide) c("EEE", "EEV", "VVV"))
  mclust.options(subset = 500)
  if (wide) mclust.options(hcModelName = "EII", hcUse = "VARS")
  fit <- Mclust(x, G = if (is.null(given)) 1:8 else given, modelNames = models,
    control = emControl(itmax = 100), verbose = FALSE)
  if (is.null(fit)) cat(1, rep(1, nrow(x))) else cat(fit$G, fit$classification)`;

const inR = (script) => ({
  identity: READING + script,
  run(path, { categorical = [], givenK }) {
    const [k, ...clusters] = numbersFromR(`
      path <- ${JSON.stringify(path)}; given <- ${givenK ?? 'NULL'}
      categorical <- c(${categorical.map((name) => JSON.stringify(name))})
      ${READING}${script}`);
    return { k, clusters };
  },
});

export const BASELINES = { 'k-means': () => inR(K_MEANS), mclust: () => inR(MCLUST) };

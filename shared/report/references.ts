/** Each work by the way it is cited in a sentence, in alphabetical order. */
export const REFERENCES = {
  'Aalen and Johansen, 1978':
    'Aalen OO, Johansen S (1978). An empirical transition matrix for non-homogeneous Markov chains based on censored observations. Scandinavian Journal of Statistics 5(3), 141–150.',
  'Biernacki et al., 2000':
    'Biernacki C, Celeux G, Govaert G (2000). Assessing a mixture model for clustering with the integrated completed likelihood. IEEE Transactions on Pattern Analysis and Machine Intelligence 22(7), 719–725.',
  'Bolck et al., 2004':
    'Bolck A, Croon M, Hagenaars J (2004). Estimating latent structure models with categorical variables: one-step versus three-step estimators. Political Analysis 12(1), 3–27.',
  'Ceulemans and Kiers, 2006':
    'Ceulemans E, Kiers HAL (2006). Selecting among three-mode principal component models of different types and complexities: a numerical convex hull based method. British Journal of Mathematical and Statistical Psychology 59(1), 133–150.',
  'Chi et al., 2016':
    'Chi JT, Chi EC, Baraniuk RG (2016). k-POD: a method for k-means clustering of missing data. The American Statistician 70(1), 91–99.',
  'Cox, 1972':
    'Cox DR (1972). Regression models and life-tables. Journal of the Royal Statistical Society, Series B 34(2), 187–220.',
  'Davidović et al., 2018':
    'Davidović T, Glišović N, Rašković M (2018). Bee Colony Optimization for clustering incomplete data. OPTA-SCL 2018, CEUR Workshop Proceedings 2098, 94–108.',
  'DeLong et al., 1988':
    'DeLong ER, DeLong DM, Clarke-Pearson DL (1988). Comparing the areas under two or more correlated receiver operating characteristic curves: a nonparametric approach. Biometrics 44(3), 837–845.',
  'Glišović and Rašković, 2017':
    'Glišović N, Rašković M (2017). Optimization for classifying the patients using the logic measures for missing data. Scientific Publications of the State University of Novi Pazar, Series A 9(1), 91–101.',
  'Goodman, 1974':
    'Goodman LA (1974). Exploratory latent structure analysis using both identifiable and unidentifiable models. Biometrika 61(2), 215–231.',
  'Gower, 1971':
    'Gower JC (1971). A general coefficient of similarity and some of its properties. Biometrics 27(4), 857–871.',
  'Grambsch and Therneau, 1994':
    'Grambsch PM, Therneau TM (1994). Proportional hazards tests and diagnostics based on weighted residuals. Biometrika 81(3), 515–526.',
  'Gray, 1988':
    'Gray RJ (1988). A class of K-sample tests for comparing the cumulative incidence of a competing risk. Annals of Statistics 16(3), 1141–1154.',
  'Harrell et al., 1982':
    'Harrell FE, Califf RM, Pryor DB, Lee KL, Rosati RA (1982). Evaluating the yield of medical tests. JAMA 247(18), 2543–2546.',
  'Hartigan and Wong, 1979':
    'Hartigan JA, Wong MA (1979). Algorithm AS 136: a k-means clustering algorithm. Journal of the Royal Statistical Society, Series C 28(1), 100–108.',
  'Helgeson et al., 2021':
    'Helgeson ES, Vock DM, Bair E (2021). Nonparametric cluster significance testing with reference to a unimodal null distribution. Biometrics 77(4), 1215–1226.',
  'Hennig, 2007':
    'Hennig C (2007). Cluster-wise assessment of cluster stability. Computational Statistics and Data Analysis 52(1), 258–271.',
  'Hennig and Lin, 2015':
    'Hennig C, Lin C-J (2015). Flexible parametric bootstrap for testing homogeneity against clustering and assessing the number of clusters. Statistics and Computing 25, 821–833. doi:10.1007/s11222-015-9566-5.',
  'Hubert and Arabie, 1985':
    'Hubert L, Arabie P (1985). Comparing partitions. Journal of Classification 2(1), 193–218.',
  'Kaplan and Meier, 1958':
    'Kaplan EL, Meier P (1958). Nonparametric estimation from incomplete observations. Journal of the American Statistical Association 53(282), 457–481.',
  'Kaufman and Rousseeuw, 1990':
    'Kaufman L, Rousseeuw PJ (1990). Finding Groups in Data: An Introduction to Cluster Analysis. New York: Wiley.',
  'Marbac et al., 2020':
    'Marbac M, Sedki M, Patin E (2020). Variable selection for mixed data clustering: application in human population genomics. Journal of Classification 37(1), 124–142.',
  'Rousseeuw, 1987':
    'Rousseeuw PJ (1987). Silhouettes: a graphical aid to the interpretation and validation of cluster analysis. Journal of Computational and Applied Mathematics 20, 53–65.',
  'Royston and Parmar, 2013':
    'Royston P, Parmar MKB (2013). Restricted mean survival time: an alternative to the hazard ratio for the design and analysis of randomized trials with a time-to-event outcome. BMC Medical Research Methodology 13, 152.',
  'Schemper and Smith, 1996':
    'Schemper M, Smith TL (1996). A note on quantifying follow-up in studies of failure time. Controlled Clinical Trials 17(4), 343–346.',
  'Schubert and Rousseeuw, 2021':
    'Schubert E, Rousseeuw PJ (2021). Fast and eager k-medoids clustering: O(k) runtime improvement of the PAM, CLARA, and CLARANS algorithms. Information Systems 101, 101804.',
  'Tipping and Bishop, 1999':
    'Tipping ME, Bishop CM (1999). Probabilistic principal component analysis. Journal of the Royal Statistical Society, Series B 61(3), 611–622.',
  'Vermunt, 2010':
    'Vermunt JK (2010). Latent class modeling with covariates: two improved three-step approaches. Political Analysis 18(4), 450–469.',
  'Ward, 1963':
    'Ward JH (1963). Hierarchical grouping to optimize an objective function. Journal of the American Statistical Association 58(301), 236–244.',
};

export const cite = (...works: (keyof typeof REFERENCES)[]): string => `(${works.join('; ')})`;

export const worksCitedIn = (text: string): string[] =>
  Object.entries(REFERENCES).flatMap(([work, reference]) => (text.includes(work) ? reference : []));

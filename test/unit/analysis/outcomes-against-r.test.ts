import { expect, it } from 'vitest';
import { concordantPairs } from '../../../shared/analysis/outcomes/added-value';
import { regress } from '../../../shared/analysis/outcomes/regress';
import { weightedCox } from '../../../shared/analysis/outcomes/weighted-cox';
import { sum } from '../../../shared/maths/arrays';
import { silentMonitor } from '../../../shared/core/monitor';
import { outcomesAmong, syntheticTrial } from '../../support/outcome-study';
import { describeIf } from '../../support/requirements';
import { hasRPackages, numbersFromR, rVector } from '../../support/run-r';
import { exactFisherP, simulatedFisherP } from '../../../shared/analysis/outcomes/count-tests';

const frame = (data) =>
  Object.entries(data)
    .map(([name, cells]) => `${name} <- ${rVector(cells.map((cell) => cell ?? NaN))}`)
    .join('\n') + '\ng <- factor(cluster)';

const scripts = [];
let answers;
/** R is slow to start, so one process answers for every test. */
function answersOfR() {
  const script = scripts.map((own, at) => `${own}\ncat("", ${-1e6 - at}, "")`).join('\n');
  const printed = numbersFromR(`library(survival)\n${script}`);
  return scripts.map((_, at) =>
    printed.slice(printed.indexOf(-1e6 - at + 1) + 1, printed.indexOf(-1e6 - at)),
  );
}

function itEqualsR(title, figures, script) {
  const place = scripts.push(script) - 1;
  it(title, () => {
    const [ours, theirs] = [figures(), (answers ??= answersOfR())[place]];
    expect(ours.length).toBe(theirs.length);
    ours.forEach((value, at) =>
      expect(
        Math.abs(value / theirs[at] - 1),
        `figure ${at}: ${value}, in R ${theirs[at]}`,
      ).toBeLessThan(1e-6),
    );
  });
}

const interval = ({ value, ratio, low, high }) => [value ?? ratio, low, high];
const TRIALS = [syntheticTrial(1), syntheticTrial(2, 90, 2), syntheticTrial(3, 400, 4)];
/** As they come out when one calendar year is taken from another. */
const NEARLY_TIED = [0.1, 1e7].map((size) => {
  const inYears = (time, row) => 2000 + row / 7 + time / 10 - (2000 + row / 7);
  return { ...TRIALS[0], time: TRIALS[0].time.map((time, row) => 10 * size * inYears(time, row)) };
});
const forTrials = (script, trials = TRIALS) =>
  trials.map((data) => `${frame(data)}\n${script}`).join('\n');

describeIf(
  hasRPackages('survival', 'cmprsk'),
  'R with survival and cmprsk',
  'outcomes against R',
  () => {
    itEqualsR(
      'gives survival, the restricted mean and median follow-up as survfit does',
      () => {
        return TRIALS.flatMap((data) => {
          const [{ figures, followUp }] = outcomesAmong(data, { time: { horizon: 12.5 } });
          return [
            ...figures.flatMap(({ atHorizon }) => interval(atHorizon.survival)),
            ...figures.flatMap(({ atHorizon }) => interval(atHorizon.restrictedMean)),
            ...interval(followUp.median),
          ];
        });
      },
      forTrials(`
      km <- survfit(Surv(time, status == 1) ~ g); s <- summary(km, times = 12.5)
      m <- summary(km, rmean = 12.5)$table
      cat(rbind(s$surv, s$lower, s$upper), t(pmin(m[, "rmean"] + outer(m[, "se(rmean)"], c(0, -1, 1) * qnorm(0.975)), 12.5)),
        summary(survfit(Surv(time, status != 1) ~ 1))$table[7:9], "\\n")`),
    );

    itEqualsR(
      'ties times that differ only by rounding, whatever their size',
      () =>
        NEARLY_TIED.flatMap((data) => {
          const [{ figures, followUp, test, crude, interaction }] = outcomesAmong(data);
          return [
            ...[test.statistic, crude.proportionalHazards.statistic, followUp.median.value],
            ...[
              figures[1].crude.ratio,
              figures[1].adjusted.ratio,
              interaction.crude.test.statistic,
            ],
            figures[1].curve.findLast(({ value }) => value > 0).value,
          ];
        }),
      forTrials(
        `y <- Surv(time, status == 1); fit <- function(f) coxph(f, eps = 1e-11); km <- survfit(y ~ g)[2]$surv
      cat(survdiff(y ~ g)$chisq, cox.zph(fit(y ~ g))$table[1, 1], summary(survfit(Surv(time, status != 1) ~ 1))$table[7],
        exp(coef(fit(y ~ g))[1]), exp(coef(fit(y ~ g + age))[1]),
        2 * (fit(y ~ g * arm)$loglik[2] - fit(y ~ g + arm)$loglik[2]), min(km[km > 0]), "\\n")`,
        NEARLY_TIED,
      ),
    );

    itEqualsR(
      'gives cumulative incidence, Gray’s test and cause-specific ratios',
      () => {
        return TRIALS.flatMap((data) => {
          const [{ figures, test }] = outcomesAmong(data, {
            time: { horizon: 12 },
            status: { competing: ['2'] },
          });
          return [
            ...figures.flatMap(({ atHorizon }) => interval(atHorizon.incidence)),
            ...figures.flatMap(({ atHorizon }) => interval(atHorizon.survival)),
            ...figures.map(({ atHorizon }) => atHorizon.restrictedMean.value),
            ...[test.statistic, test.df],
            ...figures.slice(1).map(({ crude }) => crude.ratio),
          ];
        });
      },
      forTrials(`
      aj <- survfit(Surv(time, factor(status)) ~ g); s <- summary(aj, times = 12)
      for (state in 2:1) cat(rbind(s$pstate[, state], s$lower[, state], s$upper[, state]), "")
      cat(summary(aj, rmean = 12)$table[1:nlevels(g), "rmean"], cmprsk::cuminc(time, status, g)$Tests[1, c(1, 3)],
        exp(coef(coxph(Surv(time, status == 1) ~ g, eps = 1e-11))), "\\n")`),
    );

    itEqualsR(
      'gives the treatment’s ratios and the test of interaction, crude and adjusted',
      () => {
        return TRIALS.flatMap((data) =>
          outcomesAmong(data).flatMap(({ interaction: { crude, adjusted } }) =>
            [crude, adjusted].flatMap(({ test, ratios, overall }) => [
              ...[test.statistic, test.df, test.p],
              ...[...ratios, overall].flatMap(interval),
            ]),
          ),
        );
      },
      forTrials(`
      cox <- function(x) coxph(as.formula(paste("Surv(time, status == 1) ~", x)), eps = 1e-11)
      odds <- function(x) { f <- as.formula(paste("status == 1 ~", x)); glm(f, binomial, start = coef(glm(f, binomial)), epsilon = 1e-14) }
      wald <- function(m) t(exp(cbind(coef(m), confint.default(m))[grep("arm", names(coef(m))), , drop = FALSE]))
      for (fit in c(cox, odds)) for (x in c("g +", "g + age +")) {
        apart <- fit(paste(x, "g:arm")); common <- fit(paste(x, "arm")); lr <- 2 * c(logLik(apart) - logLik(common))
        cat(lr, nlevels(g) - 1, pchisq(lr, nlevels(g) - 1, lower.tail = FALSE), wald(apart), wald(common), "\\n") }`),
    );

    const data = syntheticTrial(4);
    data.status = data.status.map((own, row) =>
      data.cluster[row] === 3 && data.arm[row] ? 0 : own,
    );
    itEqualsR(
      'tests the interaction where an arm has no events, and says why it has no ratio',
      () => {
        const [{ interaction }] = outcomesAmong(data);
        expect(interaction.crude.ratios.map(Boolean)).toEqual([true, true, false]);
        expect(interaction.notices.map(({ code }) => code)).toContain('no-events/arm');
        return [interaction.crude.test.statistic, interaction.crude.test.df];
      },
      forTrials(
        `
      fit <- function(f) suppressWarnings(coxph(f, eps = 1e-11, iter.max = 60))$loglik[2]
      cat(2 * (fit(Surv(time, status == 1) ~ g * arm) - fit(Surv(time, status == 1) ~ g + arm)), 2)`,
        [data],
      ),
    );

    const { cluster, time, status } = TRIALS[0];
    const order = [...time.keys()].sort((one, other) => time[one] - time[other]);
    const sorted = (cell) => Float64Array.from(order, cell);
    const sample = {
      times: sorted((row) => time[row]),
      events: sorted((row) => +(status[row] === 1)),
    };

    itEqualsR(
      'gives the robust errors of coxph when rows count for one class each',
      () => {
        const weightsAt = (at) => [2, 3, 1].map((number) => +(cluster[order[at]] === number));
        const fits = weightedCox({ ...sample, weightsAt }, 2, silentMonitor);
        return fits.flatMap(({ logRatio, error }) => [logRatio, error]);
      },
      forTrials(
        `
      m <- coxph(Surv(time, status == 1) ~ g, robust = TRUE, eps = 1e-11)
      cat(rbind(coef(m), sqrt(diag(m$var))))`,
        [TRIALS[0]],
      ),
    );

    itEqualsR(
      'ranks as concordance does, by the ridge regression of coxph',
      () => {
        const terms = [sorted((row) => cluster[row]), sorted((row) => row % 7)];
        const {
          coefficients: [first, second],
        } = regress(sample, terms, silentMonitor, [9, 9]);
        const risks = terms[0].map((value, at) => first * value + second * terms[1][at]);
        const { pairs, right } = concordantPairs(sample, [risks]);
        return [first, second, sum([...right[0]]) / sum([...pairs])];
      },
      forTrials(
        `
      x <- (seq_along(time) - 1) %% 7
      m <- coxph(Surv(time, status == 1) ~ ridge(cluster, x, theta = 9, scale = FALSE), eps = 1e-11)
      cat(coef(m), concordance(Surv(time, status == 1) ~ predict(m), reverse = TRUE)$concordance)`,
        [TRIALS[0]],
      ),
    );

    const tables = [
      [
        [18, 9, 6, 4, 2, 1],
        [12, 11, 3, 8, 5, 0],
        [9, 7, 10, 3, 3, 4],
      ],
      [
        [3, 1],
        [1, 3],
      ],
      [
        [9, 1, 0, 2],
        [4, 6, 2, 0],
        [5, 2, 5, 1],
        [1, 3, 0, 4],
      ],
      [
        [410, 3],
        [290, 9],
        [120, 0],
        [75, 4],
        [30, 1],
      ],
    ];
    itEqualsR(
      'gives Fisher’s exact p-value for sparse tables',
      () => {
        const exact = tables.map(exactFisherP);
        for (const at of [0, 3]) {
          const { p, tables: count } = simulatedFisherP(tables[at]);
          expect(Math.abs(p - exact[at])).toBeLessThan(4 * Math.sqrt(exact[at] / count));
        }
        return exact;
      },
      tables
        .map(
          (table) =>
            `cat(fisher.test(matrix(${rVector(table.flat())}, ncol = ${table.length}), workspace = 2e6)$p.value, "")`,
        )
        .join('\n'),
    );
  },
);

it('keeps the interval of a restricted mean between zero and its horizon', () => {
  const [time, cluster] = [
    [1, 1, 1, 100, 90, 100, 100, 100],
    [1, 1, 1, 1, 2, 2, 2, 2],
  ];
  const status = time.map((own) => Number(own < 100));
  const [{ figures }] = outcomesAmong({ time, status, cluster }, { time: { horizon: 100 } });
  const [early, late] = figures.map(({ atHorizon }) => atHorizon.restrictedMean);
  expect(early).toMatchObject({ value: 25.75, low: 0 });
  expect(late).toMatchObject({ value: 97.5, high: 100 });
});

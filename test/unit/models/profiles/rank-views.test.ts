import { describe, expect, it } from 'vitest';
import { rankViews } from '../../../../shared/models/profiles/views/rank-views';

const divided = (k, labelOf) => ({
  k,
  labels: new Int16Array(600).map((_, row) => labelOf(row)),
});

/** A view with groups, whose simulated tables leave this overlap where it leaves its own. */
const viewOf = (name, classes, [own, simulated], more) => ({
  name,
  classes,
  isWhole: true,
  background: [],
  used: [1, 2, 3, 4],
  caution: null,
  survey: { best: { netGains: [9, 9, 9, 9] } },
  evidence: {
    kind: 'groups',
    test: { p: 0.01, observed: 1 - own, simulated: [1.1, 1, 0.9].map((by) => 1 - by * simulated) },
  },
  ...more,
});

describe('the leading view', () => {
  it('is on all columns if that is all but certain, however little its simulated tables overlap', () => {
    const picked = viewOf(
      'picked',
      divided(3, (row) => row % 3),
      [0.001, 0.1],
      { isWhole: false, isSplit: true, used: [5, 6, 7] },
    );
    const leadWith = (overlaps) => {
      const whole = viewOf(
        'whole',
        divided(2, (row) => row % 2),
        overlaps,
      );
      return rankViews({ outcomes: [] }, [whole, picked])[0].name;
    };
    expect([leadWith([0.002, 0.004]), leadWith([0.1, 0.2])]).toEqual(['whole', 'picked']);
  });

  it('is weak groups on picked columns, sooner than groups that rest on an outcome', () => {
    const survey = {
      best: { netGains: [9, 9, 9, 9] },
      features: [0, 1, 2, 3].map((column) => ({ column })),
    };
    const whole = viewOf(
      'whole',
      divided(2, (row) => row % 2),
      [0.02, 0.2],
      { survey, members: [0, 1, 1, 1] },
    );
    const weak = viewOf(
      'weak',
      divided(3, (row) => row % 3),
      [0.2, 0.4],
      { survey, members: [1, 1, 1, 1], isWhole: false, used: [5, 6, 7] },
    );
    weak.evidence.kind = 'gradient';
    const columns = [{ name: 'died' }, { name: 'sodium' }];
    const leadWith = (outcomes) => rankViews({ outcomes, columns }, [whole, weak])[0].name;
    expect([leadWith([]), leadWith(['died'])]).toEqual(['whole', 'weak']);
  });

  it('is not beyond a column that is a sign of those groups too, unless it is background by name', () => {
    const leadWith = (name, labelBeyond) => {
      const cohort = {
        outcomes: [],
        columns: [{ name }],
        divisions: [divided(2, (row) => +(row % 6 < 2))],
      };
      const first = viewOf(
        'first',
        divided(6, (row) => row % 6),
        [0.02, 0.2],
      );
      const beyond = viewOf('beyond', divided(2, labelBeyond), [0.1, 0.2], { background: [0] });
      return rankViews(cohort, [first, beyond])[0].name;
    };
    const [related, unrelated] = [(row) => +(row % 6 < 4), (row) => row % 2];
    expect(leadWith('rash', related)).toBe('first');
    expect(leadWith('rash', unrelated)).toBe('beyond');
    expect(leadWith('sex', related)).toBe('beyond');
  });
});

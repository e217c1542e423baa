import type { Declaration } from '../../../../shared/table/source-table';

const OWN_RESULT =
  /^(cluster|cluster_name|distance_to_(medoid|centre)|probability|is_medoid|silhouette|nearly_tied_with|is_far|left_out_reason|too_little_data)$/;
/** The bookkeeping of Qualtrics and of SurveyMonkey, each with names that only it writes. */
const SURVEY_TOOLS = [
  {
    mark: /^(recordeddate|distributionchannel|responseset)$/,
    names:
      /^(startdate|enddate|status|ipaddress|progress|durationinseconds|finished|recordeddate|response(id|set)|recipient(lastname|firstname|email)|external(data)?reference|location(latitude|longitude|accuracy)|distributionchannel|userlanguage)$/,
  },
  {
    mark: /^collectorid$/,
    names:
      /^(respondentid|collectorid|startdate|enddate|ipaddress|emailaddress|firstname|lastname|customdata)$/,
  },
];

/** For each column, the program that added it to the user's own, if one did. */
export function addedBy(names: string[]): Declaration['addedBy'][] {
  const letters = names.map((name) => name.toLowerCase().replace(/[^a-z]/g, ''));
  const tool = SURVEY_TOOLS.find(({ mark }) => letters.some((name) => mark.test(name)));
  // An export renames a result that would clash with a column of the user's.
  const results = names.map((name) => name.replace(/^waggle_(.+?)(_\d+)?$/, '$1'));
  let [inBookkeeping, inResults] = [true, false];
  return results.map((name, column) => {
    // Bookkeeping comes first, so a later "Status" is the user's own question.
    inBookkeeping &&= Boolean(tool?.names.test(letters[column]));
    const startsResults =
      name === 'cluster' &&
      results[column + 1] === 'cluster_name' &&
      OWN_RESULT.test(results[column + 2] ?? '');
    inResults = startsResults || (inResults && OWN_RESULT.test(name));
    return inResults ? 'waggle' : inBookkeeping ? 'survey' : undefined;
  });
}

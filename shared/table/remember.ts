/**
 * Keeps the last answer for each owner, and makes another only when `inputs` differ as JSON, or one
 * of `objects` is another object.
 */
export function rememberLast<Answer>() {
  const answers = new WeakMap<object, { key: string; objects: unknown[]; answer: Answer }>();
  return (owner: object, inputs: unknown, make: () => Answer, objects: unknown[] = []): Answer => {
    const key = JSON.stringify([inputs, objects.length]);
    const last = answers.get(owner);
    if (last?.key === key && objects.every((one, at) => one === last.objects[at]))
      return last.answer;
    const answer = make();
    answers.set(owner, { key, objects, answer });
    return answer;
  };
}

/**
 * Runs inside the app's main process. Each native dialog takes the next answer queued for its kind.
 * With none queued, a file dialog is cancelled and a message box carries on without saving.
 */
export function mockNativeDialogs({ dialog }) {
  const mock = (globalThis.nativeDialogs = { shown: [], open: [], save: [], message: [] });
  const show = (kind, options) => {
    mock.shown.push({ kind, ...options, signal: undefined });
    return mock[kind].shift();
  };
  dialog.showOpenDialog = async (_window, options?) => {
    const path = show('open', options);
    return { canceled: !path, filePaths: path ? [path].flat() : [] };
  };
  dialog.showSaveDialog = async (_window, options?) => {
    const path = show('save', options);
    return { canceled: !path, filePath: path ?? '' };
  };
  dialog.showMessageBox = async (_window, options?) => {
    const carryOn = options.buttons.find((label) => ["Don't Save", 'Continue'].includes(label));
    const { button = carryOn, checked = false } = show('message', options) ?? {};
    const response = button ? options.buttons.indexOf(button) : options.cancelId;
    if (response < 0) throw new Error(`"${options.message}" has no button "${button}".`);
    return { response, checkboxChecked: checked };
  };
}

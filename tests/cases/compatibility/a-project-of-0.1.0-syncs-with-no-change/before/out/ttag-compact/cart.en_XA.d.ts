declare const translations: { charset: string; headers: Record<string, string> } & (
  | { translations: Record<string, Record<string, { msgid: string; msgid_plural?: string; msgstr: string[] }>> }
  | { contexts: Record<string, Record<string, string[]>> }
);
export default translations;

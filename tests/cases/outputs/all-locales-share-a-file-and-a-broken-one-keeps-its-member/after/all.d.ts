declare const translations: Record<string, Record<string, string | string[]>>;
export default translations;

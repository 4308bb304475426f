export const save = () => __('Save');
export const orders = (n) => sprintf(_n('%d order', '%d orders', n), n);
export const post = () => _x('Post', 'action');
export const path = () => __('Saved to "C:\\books"\n');

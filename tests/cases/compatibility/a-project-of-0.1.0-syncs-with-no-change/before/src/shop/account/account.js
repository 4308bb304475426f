import { t } from 'ttag';

export const greet = (user) => t`Hello, ${user.name}`;
export const leave = () => t`Sign out`;

import { FormattedMessage } from 'react-intl';

export const Title = () => <FormattedMessage id="title" defaultMessage="Welcome, {name}" />;
export const Count = () => (
  <FormattedMessage defaultMessage="{n, plural, one {# review} other {# reviews}}" description="under a book" />
);

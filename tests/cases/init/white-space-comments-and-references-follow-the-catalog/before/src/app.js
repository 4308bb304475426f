// hint: a fruit
_('Apple');
// not for translators
_(`
    Ripe
    pear
`);

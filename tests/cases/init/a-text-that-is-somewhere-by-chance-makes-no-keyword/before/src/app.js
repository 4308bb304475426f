_('Apple');
_('Pear');
setState('Invoice');
setState('Paid');
console.log('Gone');
console.log('Lost');

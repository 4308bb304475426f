defineMessages({
  a: {id: 'door.open', defaultMessage: 'Open'},
  b: {id: 'door.message', defaultMessage: 'Knock'},
});

_('%d pears left');

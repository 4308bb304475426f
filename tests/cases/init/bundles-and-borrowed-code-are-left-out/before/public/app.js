_('Apple');_('Old');
//# sourceMappingURL=app.js.map

_('Old');
//# sourceMappingURL=bundle.js.map

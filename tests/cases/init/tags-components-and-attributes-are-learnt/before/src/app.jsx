say`Apple`;
say`Pear`;
say`%1 plums`;
say`${n} figs`;
<Trans>Cherry</Trans>;

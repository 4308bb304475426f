import {t} from "ttag";
t`First\n  \n    Second`;
t`\n    One\n    two\n      three\n`;
t`Tab\n\tstays`;

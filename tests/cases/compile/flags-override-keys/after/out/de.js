export default {"Door":"Tür"};

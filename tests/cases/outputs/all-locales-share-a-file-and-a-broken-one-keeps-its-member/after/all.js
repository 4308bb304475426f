export default {"de":{"Door":"Tür","Key":"Schlüssel"},"pt_BR":{"Door":"Portão"}};

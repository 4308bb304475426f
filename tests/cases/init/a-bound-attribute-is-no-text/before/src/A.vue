<template><row :type="type" :is-translatable="a" /></template>
<script>
import { t } from "ttag";
export default { data: () => [t`Hello`, t`Bye`] };
</script>

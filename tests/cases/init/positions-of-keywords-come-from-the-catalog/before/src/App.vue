<template>
  <a :title="$t('notes', 'Share')">{{ $n('notes', '%n file', '%n files', n) }}</a>
</template>
<script>
// TRANSLATORS a verb
word('Open', 'door');
</script>

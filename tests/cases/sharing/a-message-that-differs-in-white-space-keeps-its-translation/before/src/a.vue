<template>
  <translate>
    Good
      morning
  </translate>
</template>

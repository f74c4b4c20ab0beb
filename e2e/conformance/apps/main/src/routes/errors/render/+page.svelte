<script>
	throw new Error('secret detail');
</script>

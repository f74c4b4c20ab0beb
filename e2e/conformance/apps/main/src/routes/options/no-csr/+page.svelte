<h1>No scripts</h1>

<style>
	h1 {
		color: rgb(0, 128, 0);
	}
</style>

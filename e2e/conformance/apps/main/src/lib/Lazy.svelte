<p id="lazy">lazy</p>

<style>
	p {
		color: rgb(0, 0, 200);
	}
</style>

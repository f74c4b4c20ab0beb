<h1>Both</h1>

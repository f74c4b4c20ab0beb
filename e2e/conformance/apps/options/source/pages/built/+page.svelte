<h1>Built</h1>

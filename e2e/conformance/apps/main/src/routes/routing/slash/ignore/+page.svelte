<h1>Ignore</h1>

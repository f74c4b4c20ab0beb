<h1>Two</h1>

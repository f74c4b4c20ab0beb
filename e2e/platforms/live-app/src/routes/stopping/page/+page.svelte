<h1>streaming</h1>

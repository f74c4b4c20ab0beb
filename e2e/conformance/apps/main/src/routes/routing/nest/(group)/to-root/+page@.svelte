<h1>To root</h1>

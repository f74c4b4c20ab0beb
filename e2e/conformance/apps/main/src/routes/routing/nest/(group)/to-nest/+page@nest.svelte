<h1>To nest</h1>

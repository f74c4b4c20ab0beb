<h1>Out</h1>

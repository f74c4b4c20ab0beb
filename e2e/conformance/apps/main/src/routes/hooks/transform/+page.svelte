<h1>%page%</h1>

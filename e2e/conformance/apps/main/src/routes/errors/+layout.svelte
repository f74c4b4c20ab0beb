<section id="errors"><slot /></section>

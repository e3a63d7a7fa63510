// Pages for what the corpus has too little of. Chromium says what is right.

const page = (css: string, body: string, doctype = '<!doctype html>'): string =>
  `${doctype}<html lang=en><style>${css}</style><body>${body}`;

export const PAGES = {
  selectors: page(
    String.raw`p{color:navy} .a{color:red} #b{color:green} p.a.c{color:teal} .d{color:blue!important}
    div>p{font-size:20px} div p+p{font-style:italic} h2~p{font-weight:bold} [lang|=de]{color:olive} [title$="x" i]{color:gray}
    li:nth-child(2n+1){color:red} li:last-child{font-weight:700} li:nth-last-of-type(2){font-style:italic} b:only-child{color:lime}
    :is(h2,#none) i{color:purple} h2 i.e.e{color:red} :where(#b){font-size:30px} p:not(.a,[id]){text-decoration:underline}
    div:has(>p.c){background:#eee} .sm\:x{color:maroon} .\31 0{color:aqua} p:hover,a:visited{color:pink} p::-moz-x,h2{color:pink}
    .n{color:red;& b{color:blue} i{color:green} @media (min-width:1px){font-size:9pt}} /* p{color:pink} */ :lang(fr){color:orange}`,
    `<p>one<p class=a>two<p class=a id=b>three<p class=d style="color:red">four<div><p class="a c">five<p>six</div>
    <h2>seven <i class=e>eight</i></h2><p lang=de-AT>nine<p title=aX>ten<ul><li>a<li>b<li>c<li><b>d</b></ul>
    <p class="sm:x">e<p class=10>f<p class=n>g<b>h</b><i>i</i><p lang=fr>j <a href=x>k</a>`,
  ),
  'conditions and layers': page(
    `@media print{p{color:red}} @media screen and (min-width:800px){.a{color:green}} @media (max-width:40em),speech{.a{color:red}}
    @media not print{.b{color:blue}} @media (900px<=width<1100px){.c{color:teal}} @media (prefers-color-scheme:dark){p{color:white}}
    @supports (display:grid){.d{color:navy}} @supports not (display:grid){.d{color:red}} @font-face{font-family:x;src:local(x)}
    @layer one,two; @layer two{.e{color:green}} @layer one{#e{color:red} #f{color:red}} .f{color:olive} @keyframes k{to{color:red}}`,
    '<style media=print>p{font-size:40px}</style><p class=a>a<p class=b>b<p class=c>c<p class=d>d<p class=e id=e>e<p class=f id=f>f',
  ),
  'units, shorthands and variables': page(
    `html{font-size:62.5%;--c:#123456;--s:2rem;--loop:var(--loop)} body{font:italic 1.6rem/1.5 "Quill Sans",sans-serif}
    .a{font-size:1.5em} .b{font-size:calc(1rem + 50% * 2)} .c{font:bold small-caps 12pt Georgia} .d{color:var(--c);font-size:var(--s)}
    .e{color:var(--loop,var(--none,red))} .f{color:red;color:nonsense;font-size:20} .g{font-size:clamp(12px,2vw,40px)}
    .h{background:#222 url(x.png) no-repeat;color:rgb(255 255 255/80%)} .h b{background:rgba(255,255,255,.1)} .i{font:inherit}
    .j{font-style:initial;font-size:larger} .k{text-transform:capitalize} .l{text-transform:uppercase} .m{font-weight:300}`,
    `<div class=a>a<p class=a>b<small>c<sup>d</sup></small></div><p class=b>e<p class=c>f<p class=d>g<p class=e>h<p class=f>i<p class=g>j
    <p class=h>k<b>l</b><h1 class=i>m</h1><p class=j>n<p class=k>op qr<p class=l>st<p class=m>u<b>v<b>w</b></b>`,
  ),
  'browser defaults': page(
    '',
    `<h1>a<code>b</code></h1><h6>c</h6><pre>d<big>e</big></pre><p><tt>f</tt><mark>g</mark><q>h<q>i</q></q><del>j<u>k</u></del>
    <address>l</address><center>m<table><tr><th>n<td>o</table></center><details><summary>p</summary>q<p>r</details><dl><dt>s<dd>t</dl>
    <p dir=rtl>u<p dir=auto>שלום<p><span hidden>v</span><span style="visibility:hidden">w<b style="visibility:visible">x</b></span>
    <div style="max-height:0;overflow:hidden">y</div><a href=z><div>z</div></a>`,
  ),
  quirks: page(
    'body{font-size:20;font-weight:bold} .UP{color:ff0000}',
    `<body text=navy link=green bgcolor=ffffcc><p class=up>a <a href=x>b</a><font size=+2 face=Arial color=chucknorris>c</font>
    <font size=1><tt>d</tt></font><table bgcolor=silver><tr align=right><td>e<td bgcolor="#00ff00" align=center>f</table>`,
    '',
  ),
  'lists and counters': page(
    `.r li{list-style:upper-roman inside} .n{list-style:none} .i li{display:inline} body{counter-reset:h} h2{counter-increment:h}
    h2::before{content:"Part " counter(h,upper-alpha) " "} .c{counter-reset:s;list-style:none} .c>li::before{counter-increment:s;
    content:counters(s,"x")} a::after{content:attr(href)} .d{display:list-item;list-style-type:square}`,
    `<ol><li>a<li value=10>b<li hidden>c<li>d<ol type=a start=3><li>e<li type=I>f</ol><li></ol><ol reversed><li>g<li>h<li>i</ol>
    <ul><li>j<ul><li><ul><li>k</ul></ul></ul><ol class=r><li>l<li>m</ol><ul class=n><li>n</ul><ul class=i><li>o <li>p</ul>
    <h2>q</h2><h2>r</h2><ol class=c><li>s<ol class=c><li>t<li>u</ol><li><a href=w>v</a></ol><div class=d>x</div><li>y`,
  ),
  tables: page(
    '.t{display:table} .c{display:table-cell} col.y{background:none} tr:nth-child(even){background:#ddd}',
    `<table><tfoot><tr><td>a</tfoot><tbody><tr><td>b<tr><td>c<tr hidden><td>d</tbody><thead><tr><th>e</thead><caption>f</caption></table>
    <div class=t><div class=c>g</div><div class=c style="text-align:right">h</div></div>`,
  ),
};

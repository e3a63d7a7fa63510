// Each of these would call `run()` if it reached a page as it is, or after one more parse.
export const ACTIVE = [
  '<script>run()</script>',
  '<img src="data:," onerror="run()">',
  '<a href=" jav&#9;ascript:run()">a</a>',
  '<a href="data:text/html,<script>run()</script>">a</a>',
  '<form action="javascript:run()"><button formaction="javascript:run()">a</button></form>',
  '<iframe srcdoc="<script>parent.run()</script>"></iframe>',
  '<iframe src="javascript:parent.run()"></iframe>',
  '<meta http-equiv="REFRESH" content="0;url=javascript:run()">',
  '<base href="javascript:run()//">',
  '<object data="data:text/html,<script>run()</script>"><embed src="javascript:run()"></object>',
  '<object><param name="src" value="javascript:run()"></object>',
  '<svg onload="run()"><script>run()</script><a xlink:href="javascript:run()"><text>a</text></a></svg>',
  '<svg><a><set attributeName="href" to="javascript:run()"/><animate attributeName="xlink:href" values="a;javascript:run()"/></a></svg>',
  '<math href="javascript:run()"><mi>a</mi></math>',
  '<template><img src="data:," onerror="run()"></template>',
  '<p style="background: url(javascript:run())">a</p>',
  '<a><noscript><p title="</noscript><img src=data:, onerror=run()>">a</p></noscript></a>',
  'a<noscript><!--</noscript><img src=data:, onerror=run()>--></noscript>',
  'a<noscript><style></noscript><img src=data:, onerror=run()></style></noscript>',
  '<form><math><mtext></form><form><mglyph><style></math><img src=data:, onerror=run()>',
  '<math><mtext><table><mglyph><style><!--</style><img title="--&gt;&lt;img src=data:, onerror=run()&gt;">',
  '<svg></p><style><a id="</style><img src=data:, onerror=run()>">',
  '<svg><foreignObject><a><table><a></table></foreignObject><style><!--</style><img src=data:, onerror=run()>--></svg>',
];

/** Raw text and comments that hold a handler, for mixing with the tags that confuse parsers. */
export const HIDING_TAGS =
  'svg,math,mtext,mglyph,foreignObject,desc,title,annotation-xml encoding=text/html,form,table,caption,td,a,p,b,select,option,noscript,template,xmp,iframe,noembed,textarea,style,button';
export const HIDDEN = ['style', 'xmp', 'noframes', 'title', 'textarea', 'noscript', 'iframe'].flatMap((name) => [
  `<${name}><img src=data:, onerror=run()></${name}>`,
  `<!--</${name}><img src=data:, onerror=run()>-->`,
  `<i title="</${name}><img src=data:, onerror=run()>">`,
]);

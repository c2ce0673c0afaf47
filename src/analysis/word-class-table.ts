// Written by test/tools/make-word-classes.mjs.

/** The character for each symbol. */
export const ALPHABET = 'eto,(a)hc.dum;f]g{+b:}[?&yzrlp0>_|C<kqMS3FjO4B6U/7D5is8NI=A-xTLvEnP!12*wW';

/** The symbols for all code points from U+0000. word-classes.ts says what they mean. */
export const WORD_CLASS_RUNS: string =
  'rhEe,Le,veeTee=.xevei(sy,-eesyrbweseitneweiaseexetse([er(e4ua))bn0h(iett,veeiaexeoieeebep(e>cen)s_.ieruteeteeerfve' +
  'i)nr+eeeteteehIre,,sexeidnaavttndeeosrgn:=.ieeveiestnep:ieenhieasttie,st=.oitefneseer,reitspdndei;=.sr)nctitveeset' +
  'nets}n,eceoe(i{s&noi,sdle:eh:nr[sltoe{e).tit=.es]noieshttt}e)eeo,tnese)itttoseihne,steontit=.sti.eenetoesa,tt}e)et' +
  'etettnee(,ttooe)s,ee)=.ntsoeidoesceoe}e)ete(tnesehieoeotseftntit=.csenaieoeshttt}e)ete(tnese)itttoht,steontit=.ese' +
  ']neseieaooe,oteeetotooou,n(ooe,tseane;=.]n(shieoe[e]oen)ieoe,)teso(tntit=.]senoiesheoe[e.e(tnese)ieoe,)t)seetntit=' +
  '.estmn,esheoerfnte)ieoe,sei(onei)sontit=..satntes{o?eceet)one,aeeeha=.tntm1r}!et)i(1)!hie=.rm1teee(e?eee.!etceit(e' +
  'ee!at=.t1,rase[nta=.dneeeee,tshier.,nbets(dier.cel(1rg!be=.ia1a!,,oeot)o,muee=.,1tsruiee(etrge,N<}l:ie,t)eee,trfe,' +
  'tr)e,t)eee,tfel(e,tlftnoras]]phtao7}tgey(l[od)me,noids{noids{ntiusmeoentu1ry!raio1e,e!eit=.r)n,e=.aspd)(ntrheei(l{' +
  '.r(enu,u.=.1r,it(dr{,ya=.1eiotras[n(i,1le!.ierotne=.ia.a1;tnflm(sr:g)i,=.gncuosr,mt=.r{n;iusr.nbih=.oso=.r.itc)rgt' +
  'o]noe:s,eaetoei(|.nlaie(sk{itatrutatheeeeeeer(tlee)eeooe)o,ta,m(oe)fn,hTt.etxetn(-eiuwet-tove,we.-edn(e.eseme]mr&n' +
  'r)gse,et.eeo(,weeseeeeee,e.8eits,((,egrfdwaft3otuepgel{e&d,o|(su8ermi|.wt.ecela,eaeue0..0;tdeeeeaeoeae.tfete,eee,o' +
  'eed(r+oce;e;e3htO:o+tr&e,e_;sr:er:e>oa,notiuruee(etl,)efnes[ic)e)e)e)e)e)e)e)enrar:sept2yepduCar:see2e&cnaweA(it2o' +
  'stweio*phtntAt*opmie,(srgeNp]gsreleA]>:weeeltAr:ep._u2<B,l}r>zb]sr4:lfrbtkco]=.tibr:n,ie.esr(ntpttirds_mt(r}dneoe,' +
  'e[(i?sryuntsr?{i.=.an{saioeetne=.srtnhits[nmiuNroon,sr:;i;se=.ia1(!e.=.(iesrfn;icsonehtit=.a1re!or?eeott(teeei?(sd' +
  'n(itsonti.satatac)e)el,h0dnhiett=.aNjS{u[,r[MSt23tt0trus)u((Iene.ieme(eeetete.spbir)S&{lutltr;u,n]veitxeveidn]o-t?' +
  'oveieTeevexeiys(e>(tne)Te,veeTee=.xevei(sy,-eesydAl,ntNr(ioatatatortno,sueye+eteft;rh0+lgle>ane0ysroor[fner(sramr,' +
  '(run(i(sr,tr.,he(r]_tt=.asr.,r.,r;hry>yq&c}.h>}ateer{etoet[.[cr(lm+et.}.yl{l,atluenoiet(,s,ieoerotno,erasroororche' +
  'rtnti&slt.}.+m{0al:lor&mr&mr.n,ih=.Ousro.eh}ndi>ms[cnoslefir(=.fn,sr+ditefets&)=.anosr.;ie=.,senticsrcneitsecnosr}' +
  ';,i,n,o=.seieerc{e&nuiaelms)eee,efe.)r:nui(=.an,eshttt}e)ete(entse)itttotseane(s(ntit)o(>cslen{,i(=.,neseirar}nbti' +
  'eeh=._.sr:n)itc[s,ntirhsr}ngiosed=.rusrgnmei)=.lt1ret!f,=.1tioe|.sr{nfip[slu=.i:se_,htrmn)it)seieeneiresen.r;)e,ih' +
  'ehsendrb]ioserhl(kocerdnhiehseif=.?sr,tn}e;l:s)eterunaioeete)seeih=.asaeteran(iete(sei)=.q?s+n,ik(sr<up?0)g|;0r{rF' +
  '(enc>5cs/dM6eU[)r(e=.p?sr,tn(dsr}n)ics,u=.cs:(+rzulu0?l[,neseloi),smiluteeD|aAe*kyir[ogA,0zhs0o(moc).onte,|/c(o}t)' +
  'r,,>{oOesp)el+ettettt,eueee)elme,the)erte,e(eeo)eStt&e&er(e&er(e&er(e&er(e&eht=r?B{nlo,r?he;e}(eflzh)egt)ete(C(sr+' +
  'on)s)it=.,se3(r{n,=.ir7us|fdn)rfsl]n)ei,=.rBbs,ereeteetee.e,eeeeae,eeeeeeoeteeteeeeeeeeeeteet,e)e,e,eee.eg(oe(egMu' +
  'w<}mor(esyiaytw,8tsut.i,wet.{l(Wy*ewfi.ebetce,cj{P(Maihkar}0?0uup)rgu,l,h.ar;hr,p,ur:e.el3ot2lq0+rf_pfdC;tCS];qrd0' +
  'Fc6}rFlj+ner,p{0?<aq0lb';

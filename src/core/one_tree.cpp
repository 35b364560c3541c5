#include "core/one_tree.hpp"
#include <bit>
#include <numeric>
#include "core/tour.hpp"
namespace meguri {
TUNE(S0,0.2);TUNE(S1,0.01);TUNE(MOM,0.3);TUNE(SC,0);TUNE(AD,0.0);TUNE(FW,0.0);TUNE(RP,0.0);
struct Arc{City a,b; std::uint64_t key;};
static std::uint32_t ord(float f){auto u=std::bit_cast<std::uint32_t>(f); return u^((std::int32_t(u)>>31)|0x80000000u);}
__attribute__((optimize("no-tree-vectorize"))) AlphaResult ascend(const Instance& I, const Candidates& pool, const Tour& tour, int iterations){
 City n=I.size(); AlphaResult R; auto&E=R.edges; std::vector<float> len; auto L=links_of(tour);
 auto has=[&](City a,City b){for(auto c:pool.of(a))if(c.city==b)return true;return false;};
 auto full=[&](City a){return I.fixed_links(a)[1]!=no_city;};
 std::vector<float> scale(n),pi(n),last(n);
 for(City a=0;a<n;a++){ double s=0; for(auto [d,b]:pool.of(a)){ s+=d; if(has_link(L[a],b)||full(a)||full(b))continue; if(b<a&&has(b,a))continue; E.push_back({a,b});len.push_back(d);}
  scale[a]=std::max(1.0,SC?double(pool.of(a)[SC].distance):s/pool.of(a).size()); E.push_back({a,L[a][1]}); len.push_back(I.is_fixed(a,L[a][1])?-1e30f:I.distance(a,L[a][1]));}
 int m=E.size(); std::vector<Arc> arcs(m); std::vector<std::uint64_t> best(n); std::vector<City> to(n),lab(n); std::vector<int> tree,deg(n); R.freq.assign(m,0);
 std::vector<float> avg(n),gain(n,1); int na=0;
 for(int it=0;it<=iterations;it++){
  if(it==iterations&&na) for(City a=0;a<n;a++)pi[a]=avg[a]/na;
  tree.clear(); int k=m,c=n;
  for(int e=0;e<m;e++)arcs[e]={E[e].a,E[e].b,std::uint64_t(ord(len[e]+pi[E[e].a]+pi[E[e].b]))<<32};
  static std::vector<int> id; id.resize(m); std::iota(id.begin(),id.end(),0);
  while(k>0){ std::fill_n(best.begin(),c,~0ull);
   for(int e=0;e<k;e++){auto key=arcs[e].key|e; best[arcs[e].a]=std::min(best[arcs[e].a],key); best[arcs[e].b]=std::min(best[arcs[e].b],key);}
   int nc=0, ts=tree.size(); tree.resize(ts+c);
   for(int v=0;v<c;v++){int e=std::uint32_t(best[v]); int o=arcs[e].a^arcs[e].b^v; bool root=(best[o]==best[v])&(v<o); to[v]=root?v:o; lab[v]=nc; nc+=root; tree[ts]=id[e]; ts+=!root;}
   tree.resize(ts);
   for(int v=0;v<c;v++){int r=to[to[to[v]]]; while(to[r]!=r)r=to[r]; to[v]=r; lab[v]=lab[r];}
   int j=0; for(int e=0;e<k;e++){int a=lab[arcs[e].a],b=lab[arcs[e].b]; arcs[j]={a,b,arcs[e].key}; id[j]=id[e]; j+=a!=b;}
   k=j;c=nc; }
  if(it==iterations)break;
  std::fill(deg.begin(),deg.end(),-2); for(int e:tree){deg[E[e].a]++;deg[E[e].b]++; if(it>=iterations/2)R.freq[e]+=2.0/iterations;}
  float t=S0*std::pow(S1/S0,double(it)/iterations);
  for(City a=0;a<n;a++){ if(RP>0){gain[a]*= deg[a]*last[a]>0?1+RP:deg[a]*last[a]<0?1/(1+RP):1; gain[a]=std::min(gain[a],30.f);} last[a]=(1-MOM)*deg[a]+MOM*last[a]; pi[a]+=t*gain[a]*scale[a]*last[a];}
  if(it>=iterations*0.9){na++;for(City a=0;a<n;a++)avg[a]+=pi[a];}
 }
 auto w=[&](int e){return len[e]+pi[E[e].a]+pi[E[e].b];};
 std::ranges::sort(tree,{},w); std::vector<City> up(n,-1),sz(n,1); std::vector<float> at(n,INFINITY);
 double lb=0;
 for(int e:tree){City a=E[e].a,b=E[e].b; lb+=w(e); while(up[a]>=0)a=up[a]; while(up[b]>=0)b=up[b]; if(sz[a]<sz[b])std::swap(a,b); up[b]=a; sz[a]+=sz[b]; at[b]=w(e);}
 R.alpha.resize(m); for(int e=0;e<m;e++){City a=E[e].a,b=E[e].b; float beta=0; while(a!=b){ if(at[a]>at[b]||(at[a]==at[b]&&sz[a]>sz[b]))std::swap(a,b); beta=at[a]; a=up[a];} R.alpha[e]=w(e)-beta;}
 for(City a=0;a<n;a++){R.pi.push_back(std::lround(pi[a])); lb-=2*pi[a];}
 R.scale=scale; if(getenv("LB"))printf("lb %.0f\n",lb);
 return R;
}
Candidates alpha_candidates(const Instance& I,const AlphaResult& R,int width){
 City n=I.size(); std::vector<std::vector<std::pair<float,City>>> l(n);
 for(size_t e=0;e<R.edges.size();e++){auto[a,b]=R.edges[e]; float k=R.alpha[e]+(1e-4+AD)*I.distance(a,b)-FW*R.freq[e]*(R.scale[a]+R.scale[b]); l[a].push_back({k,b}); l[b].push_back({k,a});}
 std::vector<Candidate> out; for(City a=0;a<n;a++){std::ranges::sort(l[a]); for(int i=0;i<width;i++){City b=l[a][std::min<int>(i,l[a].size()-1)].second; out.push_back({I.distance(a,b),b});}}
 return {n,out};
}
}
